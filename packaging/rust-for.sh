# shellcheck shell=bash
# `rust_for TARGET COMMAND...` runs the command with a Rust that can build for that target.

rust_for() {
  local target=$1
  shift
  if [ -d "$(rustc --print sysroot)/lib/rustlib/$target" ]; then
    "$@"
  elif [ -d /usr/lib/rustlib/src/rust/library ]; then
    # Debian's Rust has no standard library for other systems, but has the source to build one.
    PATH="/usr/bin:/usr/lib/llvm-22/bin:$PATH" CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTC_BOOTSTRAP=1 \
      CARGO_UNSTABLE_BUILD_STD=std,panic_abort CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=wasm-ld \
      "$@"
  else
    echo "Rust cannot build for $target yet. Run \`rustup target add $target\`," >&2
    echo "or on Debian install rustc-web, cargo-web, rust-web-src, lld-22 and llvm-22." >&2
    return 1
  fi
}
