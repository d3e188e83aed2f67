# shellcheck shell=bash
# Builds and tests the checkout. Sourced by ./deadband, after tools.sh.

readonly stamps="${root:?}/target/stamps"
readonly cli_classes="$root/cli/target/deadband.jsa"
readonly product_modules=cli,aggregator-service,pricing-service,history-store
# The last release, 0.2.0, whose API and stored data every later commit must keep working.
readonly released_commit=dc1070a
# The first, 0.1.0, whose stored data must still open.
readonly first_release_commit=bc176e9
readonly no_kubectl="the tests need kubectl 1.27 or later; install it, or micromamba to fetch it, and run again"

maven() {
    (cd "$root" && mvn --batch-mode --no-transfer-progress "$@")
}

prepare() {
    command -v mvn >/dev/null || die "needs Maven, 3.8 or later (Debian: apt-get install maven)"
    install_glpk
    register_glpk
}

# A digest of the names and contents of all that goes into a build.
sources_digest() {
    (cd "$root" && find pom.xml ./*/pom.xml ./*/src/main -type f -print0 | LC_ALL=C sort -z | xargs -0 sha1sum | sha1sum)
}

is_built() {
    [[ -f $stamps/$1 && -f ${tools:?}/glpk/glpk-java.jar && -f $root/cli/target/deadband.jar && $(<"$stamps/$1") == "$(sources_digest)" ]]
}

# Maven leaves behind the copy of a resource that is deleted or renamed, and a stale migration would be run.
# It also leaves the builder of a record that is gone, and the jars of an earlier version, which would be packed.
drop_stale_output() {
    rm -rf "$root"/*/target/{classes,test-classes,generated-sources,*-[0-9]*.jar} "$root/cli/target/lib" "${stamps:?}"/*
}

# Keeps the classes that a command loads, ready parsed, which takes half a second off each one. Java passes over an
# archive that is missing or does not fit, so a failure here does no harm.
archive_cli_classes() {
    local scratch
    scratch=$(mktemp -d)
    if (launch_cli "$tools/glpk/lib" "-XX:ArchiveClassesAtExit=$scratch/classes" -jar "$root/cli/target/deadband.jar" \
        solve "$root/cases/park" --days 2 --out "$scratch") &>/dev/null; then
        mv -f "$scratch/classes" "$cli_classes" || true
    fi
    rm -rf "$scratch"
}

# build product|benchmarks: builds if the sources changed since that was last built.
build() {
    local target=$1 log="$root/target/build.log" digest
    local -a modules=(--projects "$product_modules" --also-make)
    is_built "$target" && return
    mkdir -p "$stamps"
    exec 9>"$root/target/build.lock"
    if command -v flock >/dev/null && ! flock --nonblock 9; then
        say "Waiting for another build of this checkout..."
        flock 9
    fi
    if ! is_built "$target"; then
        prepare
        digest=$(sources_digest)
        if [[ $target == product ]]; then drop_stale_output; else modules=(--projects benchmarks --also-make); fi
        say "Building (the first time takes a few minutes, to download libraries)..."
        maven "${modules[@]}" -Dmaven.test.skip=true package 2>&1 | tee "$log" |
            sed -un 's/^\[INFO\] Building \([a-z-]*\) [0-9.]* *\(\[.*\]\)$/  \2 \1/p' >&2 || {
            grep -m 20 '^\[ERROR\]' "$log" >&2 || true
            die "the build failed; see $log"
        }
        archive_cli_classes
        printf '%s\n' "$digest" >"$stamps/$target"
    fi
    exec 9>&-
}

# build_release COMMIT FOLDER: builds a release in .tools/FOLDER, for the tests that compare with it. Fails where git
# does not have the commit.
build_release() {
    local commit=$1 folder="$tools/$2"
    [[ -f $folder/commit && $(<"$folder/commit") == "$commit" ]] && return
    git -C "$root" cat-file -e "$commit^{commit}" 2>/dev/null || return 1
    say "Building the release at $commit, to compare with..."
    rm -rf "$folder"
    mkdir -p "$folder"
    git -C "$root" archive "$commit" | tar -x -C "$folder"
    (cd "$folder" && mvn --batch-mode --no-transfer-progress --threads 2 --projects "$product_modules" --also-make \
        -Dmaven.test.skip=true package) >"$folder/build.log" 2>&1 || die "the release at $commit did not build; see $folder/build.log"
    printf '%s\n' "$commit" >"$folder/commit"
}

build_releases() {
    build_release "$first_release_commit" first-release && build_release "$released_commit" released
}

# The modules' tests each keep one core busy, so those of the command line run beside the others. The system tests need both cores.
run_built_tests() {
    local log="$root/target/cli-tests.log" beside status=0
    maven --activate-profiles built --projects cli --also-make '-Dsurefire.includes=io/deadband/cli/*Test.java' test >"$log" 2>&1 &
    beside=$!
    maven --activate-profiles built --projects '!cli,!benchmarks,!system-tests' test || status=$?
    wait "$beside" || status=$?
    cat "$log"
    ((status == 0)) || die "some tests failed"
    maven --activate-profiles built --projects system-tests --also-make '-Dsurefire.includes=io/deadband/system/*Test.java' -DexcludedGroups=long test "$@"
}

# Every linter, and every test that is not tagged long. Further arguments go to Maven.
run_tests() {
    local digest
    local left_out=
    prepare
    need_command shellcheck
    need_command kcat
    need_command jq
    need_command python3
    need_command curl
    need_command mosquitto
    need_promtool
    if ! need_kubectl; then
        [[ -z ${CI:-} ]] || die "$no_kubectl"
        say "There is no kubectl 1.27 or later, and micromamba did not fetch one, so the tests of the Kubernetes manifests are left out."
        left_out+=',**/ManifestsTest.java,**/ComponentsTest.java,**/DeploymentTest.java'
    fi
    if ! build_releases; then
        [[ -z ${CI:-} ]] || die "the tests need the commits $first_release_commit and $released_commit; fetch the whole history and run again"
        say "This checkout lacks the commit $first_release_commit or $released_commit, so the comparisons with the releases are left out."
        left_out+=',**/Released*Test.java'
    fi
    need_command psql postgresql-client
    need_command nginx
    need_command systemd-analyze systemd
    need_browser
    if need_tsc; then
        say "Checking the dashboard's types..."
        tsc --project "$root/history-store/src/main"
    else
        [[ -z ${CI:-} ]] || die "the dashboard's types are checked with tsc, which needs npm or micromamba"
        say "There is neither npm nor micromamba, so the dashboard's types are not checked."
    fi
    say "Checking the shell scripts..."
    (cd "$root" && grep -rlE '^#(!.*bash| shellcheck shell=)' deadband .ci dist k8s scripts | xargs shellcheck --external-sources)
    digest=$(sources_digest)
    mkdir -p "$stamps"
    drop_stale_output
    if (($# > 0)); then
        maven --activate-profiles lint verify ${left_out:+"-Dsurefire.excludes=${left_out#,}"} "$@"
        return
    fi
    maven --activate-profiles lint --threads 2 -DskipTests verify
    archive_cli_classes
    run_built_tests ${left_out:+"-Dsurefire.excludes=${left_out#,}"}
    printf '%s\n' "$digest" >"$stamps/product"
}

# run_quick_tests [CLASS]: one test class, or all that need no broker, database or browser and are not tagged slow.
# No linter runs. Further arguments go to Maven.
run_quick_tests() {
    local file
    local -a chosen=(--projects '!system-tests,!benchmarks' -DexcludedGroups=slow --threads 2)
    if [[ ${1:--} != -* ]]; then
        file=$(cd "$root" && find ./*/src/test -name "${1%%#*}.java" -print -quit)
        [[ -n $file ]] || die "there is no test class called ${1%%#*}"
        [[ $file != ./system-tests/* ]] || die "$1 is a system test; run it with: ./deadband test -Dtest=$1 -Dsurefire.failIfNoSpecifiedTests=false"
        chosen=(--projects "${file%%/src/*}" --also-make "-Dtest=$1" -Dsurefire.failIfNoSpecifiedTests=false)
        shift
    fi
    prepare
    maven "${chosen[@]}" test "$@"
}

# The dashboard's login against a real Keycloak, which is too large a download for every commit.
run_login_test() {
    prepare
    need_kubectl || die "$no_kubectl"
    need_browser
    fetch_keycloak
    maven --projects system-tests --also-make verify -Dtest=Login -Dsurefire.failIfNoSpecifiedTests=false "$@"
}

# run_soak SEED FAULTS CASE: the fault test that is too long for every commit.
run_soak() {
    [[ $1 =~ ^[0-9]+$ && $2 =~ ^[0-9]+$ && -d $root/cases/$3 ]] || {
        say "usage: deadband soak [SEED [FAULTS [CASE]]], where CASE is the name of a shipped one"
        exit 2
    }
    maven --projects system-tests --also-make verify -Dtest=Soak -Dsurefire.failIfNoSpecifiedTests=false \
        -Dsoak.seed="$1" -Dsoak.faults="$2" -Dsoak.cases="$3"
}

# run_life SEED DAYS: a site that runs by itself on two replicas, through trips, late readings, edits and kills.
run_life() {
    [[ $1 =~ ^[0-9]+$ && $2 =~ ^[0-9]+$ ]] || {
        say "usage: deadband soak --life [SEED [DAYS]]"
        exit 2
    }
    maven --projects system-tests --also-make verify -Dtest=LongLife -Dsurefire.failIfNoSpecifiedTests=false -Dsoak.seed="$1" -Dsoak.days="$2"
}
