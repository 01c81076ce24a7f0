// SPDX-License-Identifier: GPL-2.0
/* One update of an HT16E07's glass, from power-up to power-down. */
#include "chips/ht16e07.h"

#define DATA_BYTES		DIV_ROUND_UP(SEGMENT_CHIP_OUTPUTS, 8)
/* The datasheet gives its oscillator no tolerance; a real chip was within 5%. */
#define TOLERANCE_PERCENT	25
#define TIMEOUT_SLACK_MS	500

static unsigned int frame_ms(const struct rawpanel_segment_set *set)
{
	return DIV_ROUND_UP(MSEC_PER_SEC, set->frame_rate_hz);
}

/* These need BUSY_N high, and so the pump. */
static int send_set(struct ht16e07 *ht, const struct rawpanel_segment_set *set)
{
	int ret;

	ret = ht16e07_write_byte(ht, HT16E07_ALL, HT16E07_CAS,
				 ht->chips > 1 ? HT16E07_CAS_EN : 0) ?:
	      ht16e07_write_byte(ht, HT16E07_ALL, HT16E07_CBS, ht->settings.cbs) ?:
	      ht16e07_write_byte(ht, HT16E07_ALL, HT16E07_FRC,
				 ht->settings.frc | segment_rate_code(set->frame_rate_hz));

	for (unsigned int table = 0; table < RAWPANEL_SEGMENT_TABLES && !ret; table++)
		ret = ht16e07_write(ht, HT16E07_ALL, HT16E07_LUTV + table, set->tables[table],
				    RAWPANEL_SEGMENT_TABLE_SIZE);

	return ret;
}

static int send_picture(struct ht16e07 *ht, int chip, const struct ht16e07_picture *picture)
{
	u8 data[DATA_BYTES] = { };

	for (unsigned int i = 0; i < SEGMENT_CHIP_OUTPUTS; i++)
		if (test_bit(chip * SEGMENT_CHIP_OUTPUTS + i, picture->black))
			data[i / 8] |= 0x80 >> i % 8;

	return ht16e07_write(ht, chip, HT16E07_DTM, data, sizeof(data));
}

/* @answer is what a chip said, or an error; @flag is its data_flag. */
static int check_data(struct ht16e07 *ht, int chip, int answer, u8 flag)
{
	if (answer < 0 || answer & flag)
		return min(answer, 0);

	return rawpanel_error(ht->panel, -EIO,
			      "chip %d did not get the whole picture: check CSB, SCL and SDA",
			      chip + 1);
}

/* Each DTM makes the one before it the chip's previous_data. */
static int send_pictures(struct ht16e07 *ht, const struct ht16e07_picture *picture)
{
	int ret = 0;

	for (int chip = 0; chip < ht->chips && !ret; chip++) {
		ret = send_picture(ht, chip, &ht->glass) ?: send_picture(ht, chip, picture);
		if (!ret && ht16e07_can_read(ht))
			ret = check_data(ht, chip, ht16e07_read_flags(ht, chip), HT16E07_FLG_DATA);
	}

	return ret;
}

/* DSP has an answer, which two chips cannot give at once. */
static int start_refresh(struct ht16e07 *ht)
{
	if (ht->chips > 1 || !ht16e07_can_read(ht))
		return ht16e07_write(ht, HT16E07_ALL, HT16E07_DRF, NULL, 0);

	return check_data(ht, HT16E07_MASTER, ht16e07_query(ht, HT16E07_MASTER, HT16E07_DSP),
			  HT16E07_DSP_DATA);
}

/* The datasheet does not say which table ends a refresh when their lengths differ. */
static unsigned int least_ms(const struct rawpanel_segment_set *set)
{
	unsigned int frames = UINT_MAX;

	for (unsigned int table = 0; table < RAWPANEL_SEGMENT_TABLES; table++)
		frames = min(frames, segment_table_frames(set->tables[table]));

	return frames * (10 * (100 - TOLERANCE_PERCENT)) / set->frame_rate_hz;
}

static int await_refresh(struct ht16e07 *ht, const struct rawpanel_segment_set *set, u64 start_ns)
{
	unsigned int nominal_ms = segment_set_ms(set);
	u64 took_ms;
	int ret;

	/* BUSY_N falls only at the chip's next frame. */
	ht16e07_sleep_ms(ht, 2 * frame_ms(set));
	ret = ht16e07_await(ht, true, nominal_ms * (100 + TOLERANCE_PERCENT) / 100 +
			    TIMEOUT_SLACK_MS, "the refresh began");
	if (ret)
		return ret;

	took_ms = div_u64(rawpanel_clock_ns(&ht->panel->clock) - start_ns, NSEC_PER_MSEC);
	if (took_ms < least_ms(set))
		return rawpanel_error(ht->panel, -EIO,
				      "BUSY_N is high %llu ms into a refresh of %u ms: check its wire, and that the chip is there",
				      took_ms, nominal_ms);

	return 0;
}

static int refresh(struct ht16e07 *ht, const struct ht16e07_picture *picture,
		   const struct rawpanel_segment_set *set)
{
	u64 start_ns;
	int ret;

	/* Where the old colour is unknown, every segment gets the drive of a change. */
	if (!ht->glass_known)
		bitmap_complement(ht->glass.black, picture->black, SEGMENT_MAX_OUTPUTS);

	ret = send_pictures(ht, picture);
	if (ret)
		return ret;

	ht->glass_known = false;
	start_ns = rawpanel_clock_ns(&ht->panel->clock);
	ret = start_refresh(ht) ?: await_refresh(ht, set, start_ns);
	if (ret)
		return ret;

	rawpanel_scan_count_frames(ht->panel, segment_set_frames(set));
	ht->glass = *picture;
	ht->glass_known = true;
	return 0;
}

/* A redraw goes by way of the negative, as a LUT need only balance over a round trip. */
static int drive(struct ht16e07 *ht, const struct ht16e07_request *request,
		 const struct rawpanel_segment_set *set)
{
	struct ht16e07_picture negative;
	int ret = 0;

	bitmap_complement(negative.black, request->picture.black, SEGMENT_MAX_OUTPUTS);
	if (request->redraw && ht->glass_known)
		ret = refresh(ht, &negative, set);

	ret = ret ?: refresh(ht, &request->picture, set);
	if (ret)
		return ret;

	/* A chip that does not obey CPOF may not have been idle after all. */
	ret = ht16e07_pump_off(ht, frame_ms(set));
	if (ret)
		ht->glass_known = false;

	return ret;
}

int ht16e07_update(struct ht16e07 *ht, const struct ht16e07_request *request,
		   const struct rawpanel_segment_set *set)
{
	bool floats = ht->settings.cpof != (HT16E07_CPOF_SGM_GROUND | HT16E07_CPOF_COM_GROUND);
	struct rawpanel *panel = ht->panel;
	int ret, off;

	WRITE_ONCE(panel->frame_ns, NSEC_PER_SEC / set->frame_rate_hz);
	ret = rawpanel_power_off(panel) ?: rawpanel_power_on(panel) ?: send_set(ht, set) ?:
	      drive(ht, request, set);

	/* A reset would ground the outputs, so floating ones keep the logic in standby. */
	off = rawpanel_power_down_to(panel, floats && !ret ? HT16E07_STEP_VDH : 0);

	return ret ?: off;
}
