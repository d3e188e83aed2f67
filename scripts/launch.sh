# shellcheck shell=bash
# Starts Java on the product. Sourced by the checkout's launcher and by the archive's, which set $root.

say() { printf '%s\n' "$*" >&2; }

die() {
    say "deadband: $*"
    exit 1
}

readonly java=${JAVA_HOME:+$JAVA_HOME/bin/}java
command -v "$java" >/dev/null || die "needs a JDK, 17 or later (Debian: apt-get install openjdk-17-jdk-headless)"

# launch GLPK_LIBRARIES JAVA_ARGUMENT...
launch() {
    local glpk=$1
    shift
    export LD_LIBRARY_PATH="$glpk${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"
    # Java takes the encoding of file names from the locale, and the plain C locale knows only ASCII.
    [[ $(locale charmap 2>/dev/null) != ANSI_X3.4-1968 ]] || export LC_ALL=C.UTF-8
    exec "$java" -XX:+UseSerialGC -XX:-UsePerfData -Djava.library.path="$glpk" -Ddeadband.home="${root:?}" "$@"
}

# launch_cli GLPK_LIBRARIES JAVA_ARGUMENT...
launch_cli() {
    launch "$1" -XX:TieredStopAtLevel=1 "${@:2}"
}
