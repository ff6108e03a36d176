# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2054,SC2154
# The machines of scripts/vm. Each sets the emulator's command, the kernel's options,
# and virtio: the bus that shares the host's files, if it has one.

machine_pc() {
	local accelerator
	accelerator=$("$helpers/accelerator")
	# Not the default PC, whose ACPI tables take the debug kernel minutes to interpret.
	emulator=(qemu-system-x86_64 -accel "$accelerator" -machine q35,sata=off,smbus=off -smp 2 -m 1G
		-global ICH9-LPC.acpi-pci-hotplug-with-bridge-support=off)
	options=(console=ttyS0 no_timer_check pnpacpi=off tsc=reliable)
	virtio=pci
}

# The processor is a Pi 5's, which has pages of 16 KiB.
machine_virt() {
	emulator=(qemu-system-aarch64 -machine virt -cpu cortex-a76 -smp 2 -m 1G)
	options=(console=ttyAMA0)
	virtio=mmio
}

machine_raspi3b() {
	raspberry_pi aarch64 3f
}

machine_raspi0() {
	raspberry_pi arm 20
	# Without it the guest stalls.
	emulator+=(-icount shift=2)
}

# raspberry_pi QEMU-ARCH TOP-BYTE-OF-THE-REGISTERS
raspberry_pi() {
	local qemu
	# Debian 12's QEMU has no SPI host on a Pi.
	qemu=$("$helpers/unpacked" trixie amd64 qemu-system-arm)
	emulator=(python3 -B "$scripts/guest/hat.py" "0x${2}000000" "$wire" "$run/kernel.log"
		"$qemu/usr/lib64/ld-linux-x86-64.so.2" --library-path "$qemu/usr/lib/x86_64-linux-gnu"
		"$qemu/usr/bin/qemu-system-$1" -machine "$machine" -accel tcg,thread=single)
	# The full driver of that serial port, and those for power, need the Pi's firmware.
	options=("earlycon=pl011,0x${2}201000" keep_bootcon console=tty0
		initcall_blacklist=bcm2835_pm_driver_init,bcm2835_power_driver_init)
	virtio=''
}
