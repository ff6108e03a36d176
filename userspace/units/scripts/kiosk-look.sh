# SPDX-License-Identifier: LGPL-2.1-or-later
# shellcheck shell=bash
# What suits e-paper, in the words of Weston and of each toolkit: black on white, crisp and still.
# XDG_CONFIG_HOME is the kiosk's own, so the same user's desktop keeps its look.

configure() {
	install -D -m 644 /dev/stdin "$XDG_CONFIG_HOME/$1"
}

# suit_the_glass FONT-POINTS
suit_the_glass() {
	local gtk
	export XDG_SESSION_TYPE=wayland GSETTINGS_BACKEND=keyfile NO_AT_BRIDGE=1 GSK_RENDERER=cairo
	export QT_QPA_PLATFORM=wayland QT_WAYLAND_DISABLE_WINDOWDECORATION=1 QT_QUICK_BACKEND=software
	# Of Qt's built-in themes, only this one can stop the cursor's blink. It needs nothing of KDE.
	export QT_QPA_PLATFORMTHEME=kde KDE_SESSION_VERSION=5

	# The background is black because the setting hold_black keeps that off the glass.
	configure weston.ini <<-EOF
		[core]
		shell=kiosk-shell.so
		idle-time=0
		require-input=false
		[shell]
		background-color=0xff000000
		[keyboard]
		keymap_layout=${XKBLAYOUT:-us}
		keymap_variant=${XKBVARIANT-}
		keymap_options=${XKBOPTIONS-}
		vt-switching=false
	EOF

	configure fontconfig/fonts.conf <<-EOF
		<fontconfig><match target="font">
		<edit name="antialias"><bool>false</bool></edit>
		<edit name="hintstyle"><const>hintfull</const></edit>
		</match></fontconfig>
	EOF

	# GTK reads this where GNOME's schemas are installed, and settings.ini elsewhere.
	configure glib-2.0/settings/keyfile <<-EOF
		[org/gnome/desktop/interface]
		cursor-blink=false
		enable-animations=false
		overlay-scrolling=false
		gtk-theme='HighContrast'
		color-scheme='prefer-light'
		font-name='DejaVu Sans $1'
		font-antialiasing='none'
		font-hinting='full'
		[org/gnome/desktop/a11y/interface]
		high-contrast=true
	EOF
	for gtk in gtk-3.0 gtk-4.0; do
		configure $gtk/settings.ini <<-EOF
			[Settings]
			gtk-cursor-blink=false
			gtk-enable-animations=false
			gtk-overlay-scrolling=false
			gtk-theme-name=HighContrast
			gtk-font-name=DejaVu Sans $1
		EOF
	done

	configure kdeglobals <<-EOF
		[General]
		font=DejaVu Sans,$1
		[KDE]
		CursorBlinkRate=0
		widgetStyle=Fusion
		[Colors:Window]
		BackgroundNormal=255,255,255
		ForegroundNormal=0,0,0
		[Colors:View]
		BackgroundNormal=255,255,255
		ForegroundNormal=0,0,0
		[Colors:Button]
		BackgroundNormal=255,255,255
		ForegroundNormal=0,0,0
		[Colors:Selection]
		BackgroundNormal=0,0,0
		ForegroundNormal=255,255,255
	EOF
}
