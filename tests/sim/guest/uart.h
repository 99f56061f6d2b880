/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A simulated serial port. Its node is also its display's, and may add:
 *
 *   sim,busy-on-cts		CTS is high unless the display is busy. Otherwise
 *				it is not wired, and CRTSCTS stops the port.
 *   sim,powered-by-port	the display has power while DTR and RTS are high
 *   sim,on-card		its tty shares one parent device with the others of the board
 *   sim,usb			it is a USB adapter: it cannot flush, its FIFO is deep,
 *				and asking whether that is empty is a transfer
 *
 * Any other port sleeps when idle, and wakes through a queue that a suspend freezes.
 */
#ifndef SIM_UART_H
#define SIM_UART_H

#include <linux/kfifo.h>
#include <linux/tty.h>

#include "board.h"

/* As the serial core's buffer, a PL011's FIFO and an FT232R's. */
#define SIM_UART_BUFFER_BYTES	4096
#define SIM_UART_FIFO_BYTES	16
#define SIM_USB_FIFO_BYTES	256

/* The board's lock covers all from @open on. */
struct sim_uart {
	struct tty_port tty_port;
	struct sim_port port;
	struct sim_unit *unit;
	struct hrtimer send_timer;
	struct hrtimer reply_timer;
	struct work_struct waking;
	struct tty_driver *driver;
	int index;
	bool usb;
	bool busy_on_cts;
	bool powers_display;

	bool open;
	bool asleep;
	u32 baud;
	tcflag_t cflag;
	u64 byte_ns;
	unsigned int lines;
	unsigned int line_drops;
	DECLARE_KFIFO(buffer, u8, SIM_UART_BUFFER_BYTES);
	DECLARE_KFIFO(fifo, u8, SIM_USB_FIFO_BYTES);
	bool room_made;
	bool sending;
	u8 byte_in_flight;
	u64 arrives_ns;
	bool replying;
};

/* uart.c: the wire. The first needs no lock, and the rest need the board's. */
void sim_uart_init(struct sim_uart *uart, struct sim_unit *unit);
void sim_uart_set_lines(struct sim_uart *uart, unsigned int lines, u64 now_ns);
bool sim_uart_cts(const struct sim_uart *uart);

/* tty.c */
int sim_tty_driver_register(void);
void sim_tty_driver_unregister(void);

#endif
