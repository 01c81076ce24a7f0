/* SPDX-License-Identifier: GPL-2.0 */
#ifndef EPDCTL_BOARD_DIAGNOSE_H
#define EPDCTL_BOARD_DIAGNOSE_H

#include "report.h"

/**
 * diagnose() - print why panels are missing, and what to do about it
 * @json: as {"problems": [{"cause", "node", "message"}]}
 */
void diagnose(bool json);

#endif
