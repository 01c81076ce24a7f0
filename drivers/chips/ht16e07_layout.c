// SPDX-License-Identifier: GPL-2.0
/* Which pixel of the picture each output shows. */
#include <linux/property.h>
#include <linux/slab.h>

#include "chips/ht16e07.h"
#include "core/property.h"

#define SEGMENT_POINTS		"holtek,segment-points"
#define BACKGROUND_POINTS	"holtek,background-points"

static int place(struct ht16e07 *ht, const char *property, unsigned int output, u32 x, u32 y)
{
	struct rawpanel *panel = ht->panel;
	struct segment_label label = segment_label(output);
	unsigned int other;

	if (test_bit(output, ht->mapped))
		return dev_err_probe(panel->dev, -EINVAL, "%s has %s twice\n", property,
				     label.text);
	if (x >= panel->width || y >= panel->height)
		return dev_err_probe(panel->dev, -EINVAL,
				     "%s puts %s at %u,%u: width and height are %u and %u\n",
				     property, label.text, x, y, panel->width, panel->height);

	for_each_set_bit(other, ht->mapped, SEGMENT_MAX_OUTPUTS)
		if (ht->points[other].x == x && ht->points[other].y == y)
			return dev_err_probe(panel->dev, -EINVAL,
					     "%s puts %s at %u,%u, which is another's point\n",
					     property, label.text, x, y);

	ht->points[output].x = x;
	ht->points[output].y = y;
	__set_bit(output, ht->mapped);
	return 0;
}

/* Returns how many rows of @columns cells the property has, or an error. */
static int read_rows(struct device *dev, const char *property, u32 *cells, unsigned int columns,
		     unsigned int max_rows)
{
	int count;

	if (!device_property_present(dev, property))
		return 0;

	count = device_property_count_u32(dev, property);
	if (count <= 0 || count % columns || count > columns * max_rows ||
	    device_property_read_u32_array(dev, property, cells, count))
		return dev_err_probe(dev, -EINVAL, "%s must be 1 to %u groups of %u numbers\n",
				     property, max_rows, columns);

	return count / columns;
}

static int read_segments(struct ht16e07 *ht, u32 *cells)
{
	unsigned int segments = ht->chips * SEGMENTS_PER_CHIP;
	struct device *dev = ht->panel->dev;
	int rows = read_rows(dev, SEGMENT_POINTS, cells, 3, segments);
	int ret = min(rows, 0);

	for (int row = 0; row < rows && !ret; row++, cells += 3) {
		if (cells[0] < 1 || cells[0] > segments)
			return dev_err_probe(dev, -EINVAL,
					     "%s has segment %u: allowed are 1 to %u\n",
					     SEGMENT_POINTS, cells[0], segments);
		ret = place(ht, SEGMENT_POINTS, segment_output(cells[0]), cells[1], cells[2]);
	}

	return ret;
}

static int read_backgrounds(struct ht16e07 *ht, u32 *cells)
{
	int rows = read_rows(ht->panel->dev, BACKGROUND_POINTS, cells, 2, ht->chips);
	int ret = min(rows, 0);

	for (int chip = 0; chip < rows && !ret; chip++, cells += 2)
		ret = place(ht, BACKGROUND_POINTS, segment_background(chip), cells[0], cells[1]);

	return ret;
}

/* A row a chip, and a pixel an output. */
static int use_plain_layout(struct ht16e07 *ht)
{
	struct rawpanel *panel = ht->panel;

	if (device_property_present(panel->dev, "width") ||
	    device_property_present(panel->dev, "height") ||
	    device_property_present(panel->dev, BACKGROUND_POINTS))
		return dev_err_probe(panel->dev, -EINVAL, "width, height and %s need %s\n",
				     BACKGROUND_POINTS, SEGMENT_POINTS);

	panel->width = SEGMENT_CHIP_OUTPUTS;
	panel->height = ht->chips;
	for (unsigned int output = 0; output < panel->width * panel->height; output++) {
		ht->points[output].x = output % panel->width;
		ht->points[output].y = output / panel->width;
		__set_bit(output, ht->mapped);
	}

	return 0;
}

int ht16e07_read_layout(struct ht16e07 *ht)
{
	u32 *cells;
	int ret;

	if (!device_property_present(ht->panel->dev, SEGMENT_POINTS))
		return use_plain_layout(ht);

	cells = kcalloc(3 * SEGMENT_MAX_OUTPUTS, sizeof(*cells), GFP_KERNEL);
	if (!cells)
		return -ENOMEM;

	ret = rawpanel_read_size(ht->panel, SEGMENT_MAX_SIDE, SEGMENT_MAX_SIDE) ?:
	      read_segments(ht, cells) ?: read_backgrounds(ht, cells);
	kfree(cells);

	return ret;
}
