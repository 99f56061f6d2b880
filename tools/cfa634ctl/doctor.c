// SPDX-License-Identifier: GPL-2.0
/* The doctor command, and its checks of the module, USB units and existing displays */
#include <grp.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "command.h"
#include "doctor.h"
#include "sysfs.h"

struct path make_path(const char *format, ...)
{
	struct path path;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(path.text, sizeof(path.text), format, arguments);
	va_end(arguments);
	return path;
}

bool exists(const char *path)
{
	return !access(path, F_OK);
}

static void print_finding(const char *label, const char *format, va_list arguments)
{
	fputs(label, stdout);
	vprintf(format, arguments);
	putchar('\n');
}

void complain(struct doctor *doctor, const char *format, ...)
{
	va_list arguments;

	doctor->problems++;
	va_start(arguments, format);
	print_finding("problem: ", format, arguments);
	va_end(arguments);
}

void advise(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	print_finding("    fix: ", format, arguments);
	va_end(arguments);
}

bool display_leads_to(const struct doctor *doctor, const char *link, const char *folder)
{
	char wanted[PATH_MAX], found[PATH_MAX];
	size_t length;

	if (!realpath(folder, wanted))
		return false;
	length = strlen(wanted);
	for (size_t i = 0; i < doctor->displays.gl_pathc; i++) {
		if (realpath(make_path("%s/%s", doctor->displays.gl_pathv[i], link).text, found) &&
		    !strncmp(found, wanted, length) && (!found[length] || found[length] == '/'))
			return true;
	}
	return false;
}

/* The class also lists each display's other devices. Only the display itself has a "model" file. */
static void find_displays(struct doctor *doctor)
{
	glob(make_path("%s/sys/class/cfa634/*/model", doctor->root).text, 0, NULL,
	     &doctor->displays);
	for (size_t i = 0; i < doctor->displays.gl_pathc; i++)
		*strrchr(doctor->displays.gl_pathv[i], '/') = '\0';
}

static void check_module(struct doctor *doctor)
{
	doctor->loaded = exists(make_path("%s" MODULE_FOLDER, doctor->root).text);
	if (doctor->loaded) {
		puts("ok: The module is loaded.");
		return;
	}
	complain(doctor, "The module is not loaded.");
	advise("Run 'sudo modprobe cfa634'.");
	advise("If that fails, install this kernel's headers and run 'sudo dkms autoinstall'.");
}

/* Returns how many USB displays are plugged in. */
static unsigned int check_usb(struct doctor *doctor)
{
	unsigned int count = 0;
	glob_t devices = { };

	glob(make_path("%s/sys/bus/usb/devices/*", doctor->root).text, 0, NULL, &devices);
	for (size_t i = 0; i < devices.gl_pathc; i++) {
		const char *folder = devices.gl_pathv[i], *model = usb_model(folder);
		glob_t ports = { };

		if (!model)
			continue;
		count++;
		if (display_leads_to(doctor, ".", folder))
			continue;
		complain(doctor, "A %s is on USB port %s, but is not attached.", model,
			 basename(folder));
		if (glob(make_path("%s/*/ttyUSB*", folder).text, 0, NULL, &ports))
			advise("It has no serial port: run 'sudo modprobe ftdi_sio'.");
		else
			advise("Run 'sudo cfa634ctl attach /dev/%s', and check the udev rules.",
			       basename(ports.gl_pathv[0]));
		globfree(&ports);
	}
	globfree(&devices);
	return count;
}

/* Reads /etc/group directly, because getgrgid() would ignore --root. */
static struct path group_name(const struct doctor *doctor, gid_t id)
{
	FILE *file = fopen(make_path("%s/etc/group", doctor->root).text, "r");
	struct path name = make_path("%u", id);
	const struct group *group;

	if (!file)
		return name;
	while ((group = fgetgrent(file))) {
		if (group->gr_gid == id)
			name = make_path("%s", group->gr_name);
	}
	fclose(file);
	return name;
}

static void check_node(struct doctor *doctor, const char *name)
{
	struct path node = make_path("%s/dev/%s", doctor->root, name), group;
	struct stat status;

	if (stat(node.text, &status)) {
		complain(doctor, "/dev/%s is missing.", name);
		advise("Mount devtmpfs on /dev, or give the node to this container.");
	} else if (S_ISREG(status.st_mode)) {
		complain(doctor, "/dev/%s is a plain file, written while there was no display.",
			 name);
		advise("Run 'sudo rm /dev/%s', then plug the display in again or reboot.", name);
	} else if (!access(node.text, W_OK)) {
		return;
	} else if (!status.st_gid || !(status.st_mode & 0020)) {
		complain(doctor, "Only root may write to /dev/%s: the udev rules have not run.",
			 name);
		advise("Install them with 'sudo make install', or use sudo.");
	} else {
		group = group_name(doctor, status.st_gid);
		complain(doctor, "/dev/%s belongs to the group %s, and this login does not.", name,
			 group.text);
		advise("Run 'sudo usermod -aG %s $USER', then log in again.", group.text);
	}
}

static void check_display(struct doctor *doctor, const char *folder)
{
	bool on_i2c = !strcmp(read_attribute(folder, "link").text, "i2c");
	struct attribute status = read_attribute(folder, "status");
	unsigned int problems = doctor->problems;
	const char *name = basename(folder);

	check_node(doctor, name);
	if (on_i2c)
		check_i2c_display(doctor, folder);
	if (!on_i2c && !strcmp(status.text, "stuck")) {
		complain(doctor, "The busy line of %s is stuck high, or its port has stalled.",
			 name);
		advise("Check its power, and the busy wire's pin and polarity.");
	} else if (!strcmp(status.text, "error")) {
		complain(doctor, "The link to %s reports errors.", name);
		advise("Check the cable; 'dmesg | grep cfa634' has the error.");
	}
	if (problems == doctor->problems)
		printf("ok: /dev/%s is a %s, linked by %s.\n", name,
		       read_attribute(folder, "model").text, read_attribute(folder, "link").text);
}

static void run_doctor(const struct call *call)
{
	struct doctor doctor = { .root = flag_value(call, "root") ?: "" };
	bool has_display;

	if (!exists(make_path("%s/sys", doctor.root).text))
		refuse("%s/sys does not exist; --root names the top of a system", doctor.root);
	find_displays(&doctor);
	check_module(&doctor);
	has_display = check_usb(&doctor) || doctor.displays.gl_pathc;
	has_display |= check_new_devices(&doctor) > 0;
	check_boot_files(&doctor, has_display);
	check_overlays_applied(&doctor, check_device_tree(&doctor), has_display);
	for (size_t i = 0; i < doctor.displays.gl_pathc; i++)
		check_display(&doctor, doctor.displays.gl_pathv[i]);
	globfree(&doctor.displays);

	if (doctor.problems)
		exit(EXIT_FAILURE);
	puts("If the glass is still wrong, check its jumpers, speed, contrast and signal levels.");
}

const struct command doctor_command = {
	.name = "doctor",
	.summary = "Say why there is no display, and what to do",
	.details = "Changes nothing. Run it as the user who needs the display, without sudo.\n",
	.flags = (const struct flag[]){
		{ 0, "root", "DIR", "examine DIR/sys, DIR/dev, DIR/etc and DIR/boot" },
		{ }
	},
	.run = run_doctor,
};
