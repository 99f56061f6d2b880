/* SPDX-License-Identifier: GPL-2.0 */
/* The compiler's attributes, which user space has no names for */
#ifndef CFA634CTL_ATTRIBUTES_H
#define CFA634CTL_ATTRIBUTES_H

#define CTL_PRINTF(string, first) __attribute__((__format__(__printf__, string, first)))

#endif
