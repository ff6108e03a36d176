# SPDX-License-Identifier: GPL-2.0-only
# The name also fits linux-firmware and the like, and only kernel-yocto merges fragments.
require ${@'epaper-kernel.inc' if bb.data.inherits_class('kernel-yocto', d) and bb.utils.filter('MACHINE_FEATURES', 'epaper', d) else ''}
