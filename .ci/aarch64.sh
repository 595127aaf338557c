# The core and its tests on AArch64, by cross compiler and emulator.

stage_aarch64() {
  ./run setup gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
  local packages=$scratch/arm64 sysroot=$work/arm64-root package
  if [[ ! -d $sysroot ]]; then
    private_sources "$packages" "deb [arch=arm64]"
    local arm64=(-o APT::Architecture=arm64 -o APT::Architectures=arm64)
    private_apt "$packages" "${arm64[@]}" update
    private_apt "$packages" "${arm64[@]}" download libcmocka0 libcmocka-dev libjansson4 libjansson-dev
    for package in "$packages"/*.deb; do dpkg-deb --extract "$package" "$sysroot"; done
  fi

  local folder=$sysroot/usr/lib/aarch64-linux-gnu
  PKG_CONFIG_SYSROOT_DIR=$sysroot PKG_CONFIG_LIBDIR=$folder/pkgconfig configure aarch64 \
    --toolchain "$root/cmake/aarch64-linux-gnu.cmake" -DAXIQUAD_STRICT=ON \
    -DAXIQUAD_{BULLET,ROBOT,CLI,DEMOS}=OFF
  compile aarch64
  ctest --test-dir "$work/aarch64" --no-tests=error

  # Square roots and multiply-adds on whole registers, in both precisions, show a vector kernel.
  local listing=$scratch/kernels.s pattern
  find "$work/aarch64/plugin/core" -path '*/batch/*.o' -print0 |
    xargs -0 aarch64-linux-gnu-objdump --disassemble >"$listing"
  for pattern in 'fsqrt\s+v[0-9]+\.2d' 'fml[as]\s+v[0-9]+\.2d' 'fml[as]\s+v[0-9]+\.4s'; do
    grep -Eq "$pattern" "$listing" || fail "the batch kernel has no NEON instruction like $pattern"
  done
  echo "The batch kernel is vectorised for NEON."
}
