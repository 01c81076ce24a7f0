/* SPDX-License-Identifier: GPL-2.0 */
#ifndef RAWPANEL_CORE_PIPE_H
#define RAWPANEL_CORE_PIPE_H

struct rawpanel;

/* Set up mode setting: one plane, CRTC, encoder and connector. */
int rawpanel_pipe_init(struct rawpanel *panel);

/* A frame begins: complete the commit that waits for it. For the scan thread. */
void rawpanel_pipe_vblank(struct rawpanel *panel);

#endif
