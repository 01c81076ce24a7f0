/* SPDX-License-Identifier: GPL-2.0 */
/* Hands what a commit changed to the display, in the order that the chips scan. */
#ifndef RAWPANEL_CORE_DAMAGE_H
#define RAWPANEL_CORE_DAMAGE_H

struct drm_plane_state;
struct rawpanel;
struct rawpanel_hints;

void rawpanel_draw_damage(struct rawpanel *panel, struct drm_plane_state *old_state,
			  struct drm_plane_state *state, const struct rawpanel_hints *hints);

/* Turn a point in scan order into the pixel of a client's picture that it shows. */
void rawpanel_scan_to_client(const struct rawpanel *panel, unsigned int *x, unsigned int *y);

#endif
