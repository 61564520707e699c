# Finds a Rust that can build for the embedded targets. Sourced by ./install, ./run and .ci/package.

TARGETS="thumbv7m-none-eabi thumbv6m-none-eabi riscv32imc-unknown-none-elf"
DEBIAN_PACKAGES="rustc-web cargo-web rust-web-src lld"

has_rustup_targets() {
    for target in $TARGETS; do
        [ -d "$(rustc --print target-libdir --target "$target" 2>/dev/null)" ] || return 1
    done
}

has_debian_rust() {
    [ -x /usr/bin/cargo ] && [ -x /usr/bin/rustc ] && command -v ld.lld >/dev/null &&
        [ -d "$(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library/core" ]
}

# Defines `build`, which takes the arguments of `cargo build`.
choose_toolchain() {
    # CI always takes Debian's, so that its figures do not depend on what else a machine has.
    if [ -z "${CI:-}" ] && has_rustup_targets; then
        rustc --version
        build() { cargo build --quiet --release "$@"; }
    elif has_debian_rust; then
        /usr/bin/rustc --version
        # Debian ships no embedded `core`, so it is built from its source.
        build() {
            RUSTC_BOOTSTRAP=1 RUSTC=/usr/bin/rustc CARGO_TARGET_THUMBV7M_NONE_EABI_LINKER=ld.lld \
                /usr/bin/cargo build --quiet --release -Zbuild-std=core,alloc "$@"
        }
    else
        echo "No Rust here builds for the embedded targets. Run one of these:" >&2
        echo "    rustup target add $TARGETS" >&2
        echo "    apt-get install $DEBIAN_PACKAGES" >&2
        return 1
    fi
}
