# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=bash
# A fresh x86-64 Debian root. It has what the packages depend on, but no kernel
# headers' metapackage: "make install" must get that.

ROOT_PACKAGES=(linux-image-amd64 initramfs-tools systemd-sysv udev dkms make gcc libc6-dev sudo
	libfdt-dev ncurses-bin procps)
# These make the root several times larger, and depmod as much slower.
UNUSED_MODULES=(sound net drivers/{gpu,net,media,infiniband,staging,iio,comedi,hwmon,input,isdn}
	drivers/{platform,bluetooth,scsi,md,mtd,hid,target,crypto,watchdog,edac,mmc,nvme,atm}
	fs/{xfs,btrfs,ocfs2,nfs,nfsd,smb,ceph,f2fs,gfs2,afs,ubifs} arch/x86/kvm)

# shellcheck disable=SC2016 # mmdebstrap gives each hook the root as $1
fill_root() {
	local headers folder options=()

	say "Making a Debian root, which takes a few minutes, once"
	need mmdebstrap
	headers=$(dependency "$BASE_SUITE/amd64" linux-headers-amd64 '^linux-headers-')
	for folder in "${UNUSED_MODULES[@]}"; do
		options+=(--dpkgopt="path-exclude=/lib/modules/*/kernel/$folder/*")
	done
	archive_sources "$BASE_SUITE" | as_root mmdebstrap --quiet --variant=apt \
		--include="${ROOT_PACKAGES[*]} $headers" "${options[@]}" --skip=cleanup/apt/lists \
		--essential-hook='mkdir -p "$1/etc/initramfs-tools/conf.d"' \
		--essential-hook='echo MODULES=list >"$1/etc/initramfs-tools/conf.d/few"' \
		--customize-hook='printf "%s\n" virtio_pci virtio_blk ext4 >"$1/etc/initramfs-tools/modules"' \
		--customize-hook='chroot "$1" update-initramfs -u' \
		"$BASE_SUITE" - - >"$1/root.tar"
}

remove_root() {
	as_root rm -rf --one-file-system "$ROOT"
}

# unpack_root CACHE_ENTRY: unpacks its root.tar as $ROOT, which goes when the script ends.
unpack_root() {
	ROOT=$RUN/root
	trap remove_root EXIT
	mkdir "$ROOT"
	as_root tar -x -C "$ROOT" -f "$1/root.tar"
}

# Unpacks a new root that has a kernel and DKMS.
new_root() {
	local base

	if [[ $CFA634_HOST_ARCH != amd64 ]]; then
		echo "ok - installing # SKIP it needs an x86-64 machine"
		exit
	fi
	# A root of another day may ask for packages that are gone.
	base=$(cached "debian-root-$(digest < <(package_field "$BASE_SUITE/amd64" \
		linux-headers-amd64 Version && cat "${BASH_SOURCE[0]}"))" fill_root)
	unpack_root "$base"
	ROOT_KERNEL=$(ls "$ROOT/lib/modules")
	export ROOT_KERNEL
}

# in_root COMMAND...: at native speed. The root has no /sys, and the command may
# not load modules, so nothing in it can reach this machine's kernel. A root with
# a /host borrows this machine's programs there.
in_root() {
	# shellcheck disable=SC2016 # for the shell in there
	as_root unshare --mount --pid --fork sh -ec '
		if [ -d "$0/host" ]; then
			mount --bind -o ro /usr "$0/host"
			for node in null urandom; do mount --bind /dev/$node "$0/dev/$node"; done
		fi
		mount -t proc proc "$0/proc"
		exec "$@"' "$ROOT" setpriv --bounding-set -sys_module \
		env -i PATH=/usr/local/bin:/usr/bin:/usr/sbin DEBIAN_FRONTEND=noninteractive \
		chroot "$ROOT" "$@"
}

# clone FOLDER: the last commit, as a user would get it.
clone() {
	need git
	git clone -q "file://$TOP" "$1"
}

# Whatever names the driver, outside the folder that it was installed from
traces() {
	in_root find / -xdev \( -path /src -o -path /host \) -prune -o -iname '*cfa634*' -print
	in_root sh -c 'grep -ls cfa634 /lib/modules/*/modules.* /var/lib/dpkg/status || true'
}
