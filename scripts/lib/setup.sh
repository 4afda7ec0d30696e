# Installs whatever a build or a test needs and the machine lacks. Sourced by the scripts beside this folder.
# Tools go to a cache outside the checkout, so a second run, or a second clone, finds them there.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CACHE=${CELLSTEP_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/cellstep}
WASM=wasm32-unknown-unknown
PATH=$CACHE/tools/bin:$ROOT/node_modules/.bin:$PATH:$HOME/.cargo/bin
cd "$ROOT"

say() { printf '==> %s\n' "$*" >&2; }
die() { printf 'error: %s\n' "$*" >&2; exit 1; }
have() { command -v "$1" >/dev/null 2>&1; }

# Installs Debian packages, or says what to install where there is no apt.
apt_install() {
    have apt-get || die "install these, or your system's equivalents, and run this again: $*"
    local apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq -o DPkg::Lock::Timeout=600)
    [ "$(id -u)" = 0 ] || apt=(sudo "${apt[@]}")
    say "Installing with apt: $*"
    if [ -z "${APT_UPDATED:-}" ]; then
        "${apt[@]}" update
        APT_UPDATED=1
    fi
    "${apt[@]}" install -y --no-install-recommends "$@" >/dev/null
}

source "$ROOT/scripts/lib/rust.sh"

setup_node() {
    have npm || apt_install nodejs npm
    if ! cmp -s package-lock.json node_modules/.installed-lock.json; then
        say "Installing npm packages"
        # Our own `prepare` script builds the site, and so would come back here.
        npm ci --loglevel=error --ignore-scripts --include=dev
        cp package-lock.json node_modules/.installed-lock.json
    fi
}

# cargo_tool COMMAND VERSION ARGUMENT...: builds a tool unless that very version is there.
# Unoptimised, it builds in a third of the time and still handles our wasm in seconds.
cargo_tool() {
    local command=$1 version=$2
    shift 2
    if have "$command" && [ "$("$command" --version)" = "$command $version" ]; then return; fi
    say "Building $command $version (once; a few minutes)"
    CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=off CARGO_PROFILE_RELEASE_CODEGEN_UNITS=16 \
        cargo install --quiet --force --root "$CACHE/tools" --version "$version" "$@"
}

# Everything that building the site needs.
setup_site() {
    setup_rust
    setup_node
    # The command and the crate must be the same version.
    local bindgen
    bindgen=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    cargo_tool wasm-bindgen "$bindgen" wasm-bindgen-cli --bin wasm-bindgen
}

# Sets CHROMIUM to a browser for Playwright, unless the caller has.
setup_browser() {
    local candidate
    for candidate in "${CHROMIUM:-}" chromium chromium-browser google-chrome \
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
        if have "$candidate"; then
            CHROMIUM=$(command -v "$candidate")
            export CHROMIUM
            return
        fi
    done
    apt_install chromium fonts-noto-cjk fonts-dejavu-core
    CHROMIUM=$(command -v chromium)
    export CHROMIUM
}

# Sets FIREFOX, unless the caller has.
setup_firefox() {
    local candidate
    for candidate in "${FIREFOX:-}" firefox-esr firefox "/Applications/Firefox.app/Contents/MacOS/firefox"; do
        if have "$candidate"; then break; fi
    done
    have "$candidate" || { candidate=firefox-esr && apt_install firefox-esr; }
    FIREFOX=$(command -v "$candidate")
    export FIREFOX
}

# Sets WEBKIT_DRIVER, unless the caller has. WebKitGTK runs only on Linux, so elsewhere its tests are skipped.
setup_webkit() {
    [ "$(uname)" = Linux ] || { say "Not on Linux: the WebKit tests will be skipped" && return; }
    have "${WEBKIT_DRIVER:-WebKitWebDriver}" || apt_install webkit2gtk-driver
    have Xvfb || apt_install xvfb
    WEBKIT_DRIVER=$(command -v "${WEBKIT_DRIVER:-WebKitWebDriver}")
    export WEBKIT_DRIVER
}
