# Finds a Rust toolchain that can build for wasm. Sourced by setup.sh.
# rustup's wasm target is the first choice. Where it cannot be downloaded, Debian's compiler is used instead,
# with a standard library built from Debian's source package.

has_wasm_std() {
    have rustc && compgen -G "$(rustc --print sysroot)/lib/rustlib/$WASM/lib/libstd-*.rlib" >/dev/null
}

rustup_adds_wasm() {
    have rustup || return 1
    say "Adding rustup's $WASM target"
    # Behind a firewall the download hangs rather than fails.
    local limit=()
    if have timeout; then limit=(timeout 120); fi
    ${limit[@]+"${limit[@]}"} rustup target add "$WASM"
}

install_debian_rust() {
    local packages=(rustc-web cargo-web rust-web-src rust-web-llvm rust-web-clippy rustfmt-web)
    dpkg -s "${packages[@]}" >/dev/null 2>&1 || apt_install "${packages[@]}"
    # Debian's rust-lld is a link to a versioned lld, which no package above pulls in.
    local linker
    linker=$(dpkg -L "${packages[@]}" | grep '/rustlib/.*/bin/rust-lld$' | head -n 1)
    [ -e "$linker" ] || apt_install "$(basename "$(readlink "$linker")")"
}

build_wasm_sysroot() {
    local sysroot=$1 crate
    say "Building Rust's standard library for wasm (once; a minute)"
    crate=$(mktemp -d)
    mkdir "$crate/src"
    touch "$crate/src/lib.rs"
    printf '[package]\nname = "empty"\nversion = "0.0.0"\nedition = "2021"\n' >"$crate/Cargo.toml"
    (cd "$crate" && RUSTC_BOOTSTRAP=1 RUSTFLAGS="-Zforce-unstable-if-unmarked -Cembed-bitcode=yes" \
        cargo build --quiet --release --target-dir target --target "$WASM" -Zbuild-std=std,panic_abort)
    # Filled under another name, so that an interrupted build is not taken for a finished one.
    local lib=$sysroot.partial/lib/rustlib/$WASM/lib
    mkdir -p "$lib"
    find "$crate/target/$WASM/release/deps" \( -name '*.rlib' -o -name '*.rmeta' \) ! -name 'libempty-*' \
        -exec cp {} "$lib" \;
    mv "$sysroot.partial" "$sysroot"
    rm -rf "$crate"
}

use_debian_rust() {
    install_debian_rust
    # Only the Rust tools go to the front of PATH, not the rest of /usr/bin.
    local tool sysroot
    mkdir -p "$CACHE/debian-rust"
    for tool in cargo rustc rustdoc rustfmt cargo-fmt cargo-clippy clippy-driver; do
        ln -sf "/usr/bin/$tool" "$CACHE/debian-rust/$tool"
    done
    PATH=$CACHE/debian-rust:$PATH
    hash -r
    sysroot=$CACHE/sysroot-$(rustc --version | cksum | cut -d ' ' -f 1)
    [ -d "$sysroot" ] || build_wasm_sysroot "$sysroot"
    # RUSTFLAGS would override the sysroot.
    unset RUSTFLAGS
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUSTFLAGS="--sysroot $sysroot"
    # Two compilers that share a folder rebuild each other's work, and plain `cargo` may be rustup's.
    export CARGO_TARGET_DIR=${CARGO_TARGET_DIR:-$ROOT/target/debian}
}

setup_rust() {
    have cc || apt_install build-essential
    if has_wasm_std; then return; fi
    # The folder records that rustup has been tried. Remove it to try again.
    if [ ! -d "$CACHE/debian-rust" ]; then
        if rustup_adds_wasm; then return; fi
        have apt-get || die "install Rust from https://rustup.rs and run: rustup target add $WASM"
        say "rustup's wasm target is not available; using Debian's Rust"
    fi
    use_debian_rust
}

setup_linters() {
    cargo clippy --version >/dev/null 2>&1 && cargo fmt --version >/dev/null 2>&1 && return
    have rustup || die "install clippy and rustfmt for your Rust toolchain"
    say "Adding clippy and rustfmt"
    rustup component add clippy rustfmt
}
