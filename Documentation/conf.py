# SPDX-License-Identifier: GPL-2.0
project = "rawpanel"
html_show_copyright = False
highlight_language = "none"
