# shellcheck shell=bash
# Fetches what Maven cannot into .tools/. Needs no root and changes nothing outside the checkout
# but the local Maven repository. Sourced by ./deadband, after launch.sh.

readonly tools="${root:?}/.tools"

# unpack_packages FOLDER PACKAGE...: unpacks Debian packages, and the dependencies this system lacks, into FOLDER.
unpack_packages() {
    local folder=$1 apt="$tools/apt" archive
    shift
    command -v apt-get >/dev/null && command -v dpkg >/dev/null || return 1
    mkdir -p "$apt/lists/partial" "$apt/cache/archives/partial" "$folder"
    # A configuration file is read after the system's, so it can switch off hooks that clean system folders.
    printf '#clear APT::Update::Post-Invoke;\n#clear APT::Update::Post-Invoke-Success;\n' >"$apt/apt.conf"
    local -a options=(-c "$apt/apt.conf" -o "Dir::State::lists=$apt/lists" -o "Dir::Cache=$apt/cache"
        -o Debug::NoLocking=1 -o "APT::Sandbox::User=$(id -un)" -o Acquire::Retries=3)
    {
        # One unreachable source fails the update, though the others may hold all that is needed.
        apt-get "${options[@]}" update || true
        apt-get "${options[@]}" install --yes --download-only --reinstall --no-install-recommends "$@"
    } >"$apt/log" 2>&1 || {
        tail -n 5 "$apt/log" >&2
        return 1
    }
    for archive in "$apt"/cache/archives/*.deb; do
        dpkg -x "$archive" "$folder" || return 1
        rm "$archive"
    done
}

# Gathers GLPK's Java binding in .tools/glpk: glpk-java.jar, and the native libraries in lib/.
install_glpk() {
    local glpk="$tools/glpk" source=${GLPK_JAVA_HOME:-} jar
    [[ -f $glpk/glpk-java.jar ]] && return
    say "Installing GLPK for Java..."
    if [[ -z $source ]]; then
        source="$glpk/packages"
        if [[ -f /usr/share/java/glpk-java.jar ]]; then
            mkdir -p "$source"
            cp -L /usr/share/java/glpk-java.jar /usr/lib/*/jni/libglpk_java.so* "$source"
        elif ! unpack_packages "$source" libglpk-java; then
            die "cannot fetch the package libglpk-java, which Debian and Ubuntu have.
On another system, install GLPK 5 and build GLPK for Java 1.12, then run again with
GLPK_JAVA_HOME set to the folder that holds glpk-java.jar and libglpk_java."
        fi
    fi
    jar=$(find "$source" -name 'glpk-java.jar' | head -n 1)
    [[ -n $jar ]] || die "there is no glpk-java.jar under $source"
    mkdir -p "$glpk/lib"
    find "$source" \( -name 'lib*.so*' -o -name 'lib*.dylib' \) -exec cp -L {} "$glpk/lib" \;
    cp -L "$jar" "$glpk/glpk-java.jar"
}

# Hands the binding to Maven, since no public repository serves it.
register_glpk() {
    (cd "$tools/glpk" && mvn --batch-mode --quiet org.apache.maven.plugins:maven-install-plugin:3.1.4:install-file \
        -Dfile=glpk-java.jar -DgroupId=org.gnu.glpk -DartifactId=glpk-java -Dversion=1.12.0 \
        -Dpackaging=jar -DgeneratePom=true) >"$tools/glpk/log" 2>&1 ||
        die "Maven could not install glpk-java.jar; see $tools/glpk/log"
}

# need_command NAME [PACKAGE...]: puts a command on the PATH, from these Debian packages or the one called NAME.
need_command() {
    local name=$1 folder="$tools/$1" program libraries
    (($# == 1)) || shift
    PATH="$PATH:$tools/bin"
    command -v "$name" >/dev/null && return
    say "Installing $name..."
    unpack_packages "$folder" "$@" || die "the tests need $name; install it and run again"
    # Where /usr/lib has the program, /usr/bin has only a wrapper that expects it to be installed.
    program=$(find "$folder/usr/lib" "$folder/usr/bin" "$folder/usr/sbin" -type f -executable -name "$name" -print -quit 2>/dev/null) || true
    [[ -n $program ]] || die "the tests need $name, which is not in the packages $*; install it and run again"
    libraries=$(find "$folder" -name 'lib*.so*' -exec dirname {} \; | sort -u | paste -s -d : -)
    mkdir -p "$tools/bin"
    printf '#!/usr/bin/env bash\nLD_LIBRARY_PATH=%q exec %q "$@"\n' "${libraries:-$folder}" "$program" >"$tools/bin/$name"
    chmod +x "$tools/bin/$name"
}

renders_overlays() {
    [[ $(kubectl version --client 2>/dev/null) =~ Kustomize\ Version:\ v([5-9]|[1-9][0-9])\. ]]
}

# Puts a kubectl with Kustomize 5 on the PATH. Debian 12's has Kustomize 2, so it comes from conda-forge.
# Fails where there is neither such a kubectl nor micromamba.
need_kubectl() {
    local folder="$tools/kubectl"
    local -a options=(--yes --root-prefix "$folder/mamba" --prefix "$folder/package")
    PATH="$folder:$PATH"
    renders_overlays && return
    command -v micromamba >/dev/null || return 1
    say "Installing kubectl..."
    mkdir -p "$folder"
    # The program is linked statically, so the environment need not stay in the user's list.
    {
        micromamba create "${options[@]}" --override-channels --channel conda-forge kubernetes-client=1.34 &&
            install "$folder/package/bin/kubectl" "$folder" && micromamba env remove "${options[@]}"
    } >"$folder/log" 2>&1 || tail -n 5 "$folder/log" >&2
    rm -rf "$folder/mamba" "$folder/package"
    hash -r
    renders_overlays
}

# Puts tsc on the PATH. Node.js comes from conda-forge where the machine has none, since Debian's runs only where it is installed.
# Fails where there is neither npm nor micromamba.
need_tsc() {
    local folder="$tools/typescript"
    PATH="$PATH:$folder/node/bin"
    if [[ ! -x $folder/node_modules/.bin/tsc ]]; then
        command -v npm >/dev/null || command -v micromamba >/dev/null || return 1
        say "Installing TypeScript..."
        mkdir -p "$folder"
        {
            command -v npm || micromamba create --yes --root-prefix "$folder/mamba" --prefix "$folder/node" --override-channels --channel conda-forge nodejs=22
            npm install --prefix "$folder" --no-audit --no-fund --ignore-scripts typescript@5.9.3
        } >"$folder/log" 2>&1 || die "npm could not fetch TypeScript; see $folder/log"
    fi
    PATH="$folder/node_modules/.bin:$PATH"
}

# Puts chromedriver on the PATH. Where it is fetched, the Chromium that belongs to it lies beside it.
need_browser() {
    local folder="$tools/chromedriver"
    need_command chromedriver chromium-driver chromium chromium-common fonts-dejavu-core
    if [[ -d $folder && ! -f $tools/fonts.conf ]]; then
        printf '<fontconfig><dir>%s</dir><cachedir>%s</cachedir></fontconfig>\n' \
            "$folder/usr/share/fonts" "$folder/font-cache" >"$tools/fonts.conf"
    fi
}

# Debian has it in a package of its own from release 13 on.
need_promtool() {
    (need_command promtool) 2>/dev/null || need_command promtool prometheus
    PATH="$PATH:$tools/bin"
}

fetch_keycloak() {
    local folder="$tools/keycloak"
    [[ -f $folder/keycloak.tar.gz ]] && return
    say "Fetching Keycloak..."
    mkdir -p "$folder"
    (cd "$folder" && mvn --batch-mode --quiet org.apache.maven.plugins:maven-dependency-plugin:3.8.1:copy \
        -Dartifact=org.keycloak:keycloak-quarkus-dist:26.7.3:tar.gz -DoutputDirectory=. &&
        mv keycloak-quarkus-dist-*.tar.gz keycloak.tar.gz) >"$folder/log" 2>&1 || die "Maven could not fetch Keycloak; see $folder/log"
}
