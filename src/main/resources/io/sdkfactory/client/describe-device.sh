# shellcheck shell=sh
# Runs on a device, with BusyBox alone, and writes nothing there. Each part starts with a marker.
echo
echo "@sdk-factory machine"
uname -m
echo "@sdk-factory cpuinfo"
cat /proc/cpuinfo
if command -v rpm >/dev/null && rpm -qa 2>/dev/null | grep -q .; then
    echo "@sdk-factory packages"
    rpm -qa --qf '%{NAME}-%{VERSION}-%{RELEASE}.%{ARCH}\n' | grep -v '^gpg-pubkey-'
    echo "@sdk-factory owners"
    rpm -qa --qf '[%{=NAME} %{FILENAMES}\n]' | grep '\.so'
fi
echo "@sdk-factory files"
cd / || exit
for top in *; do
    case $top in proc | sys | dev | run | tmp | mnt | media | home | root | var) continue ;; esac
    find "$top" \( -path usr/share -o -path usr/include -o -path usr/src \) -prune -o \
        \( -type l -o -type f \( -name '*.so' -o -name '*.so.*' -o -name 'ld-musl-*.path' \) \) -print
done 2>/dev/null | {
    cat
    printf '%s\n' var/lib/[do]pkg/status var/lib/[do]pkg/info/*.list usr/lib/opkg/status usr/lib/opkg/info/*.list
} | {
    # BusyBox's tar may lack -T, and its xargs -0, so several archives follow one another.
    while IFS= read -r path; do
        if [ -L "$path" ] || [ -r "$path" ]; then set -- "$@" "$path"; fi
        if [ $# -eq 200 ]; then
            tar -c -f - "$@" || exit
            set --
        fi
    done
    [ $# -eq 0 ] || tar -c -f - "$@"
}
