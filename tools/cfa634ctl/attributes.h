/* SPDX-License-Identifier: GPL-2.0 */
/* Macros for compiler attributes, since the kernel's __printf() is not available in user space */
#ifndef CFA634CTL_ATTRIBUTES_H
#define CFA634CTL_ATTRIBUTES_H

#define CTL_PRINTF(string, first) __attribute__((__format__(__printf__, string, first)))

#endif
