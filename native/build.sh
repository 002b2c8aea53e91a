#!/bin/sh
# Builds the C kernels:  build.sh JDK_HOME CLASSES_FOLDER [strict]
# With no compiler it says so and succeeds, and Java kernels serve. A compiler that fails is an error only when strict.
# CC names the compiler, and CFLAGS adds flags.
jdk=$1 classes=$2 strict=${3:-lenient}
here=$(dirname "$0")
cc=${CC:-cc}

case $(uname -s) in
  Linux) system=linux suffix=so ;;
  Darwin) system=darwin suffix=dylib ;;
  *) system=other suffix=so ;;
esac
machine=$(uname -m | sed 's/arm64/aarch64/; s/amd64/x86_64/')
library=$classes/org/fluidflow/core/internal/kernel/$system-$machine/libfluid.$suffix

if ! command -v "$cc" >/dev/null 2>&1 || [ ! -f "$jdk/include/$system/jni_md.h" ]; then
  echo "No C compiler or no JNI headers: Fluid will use its Java kernels."
  exit 0
fi

objects=$(dirname "$classes")/native
stamp=$( (cat "$here"/*.[ch] "$0"; echo "$cc ${CFLAGS:-}") | cksum)
[ -f "$library" ] && [ "$(cat "$objects/stamp" 2>/dev/null)" = "$stamp" ] && exit 0
rm -rf "$library" "$objects"
mkdir -p "$objects" "$(dirname "$library")"

compile() {
  name=$1 source=$2
  shift 2
  # shellcheck disable=SC2086 # CFLAGS is a list of words
  "$cc" -std=gnu11 -O3 -fPIC -fvisibility=hidden -fno-math-errno -ffp-contract=fast -Wall -Wextra -Werror ${CFLAGS:-} \
    "$@" -c "$here/$source" -o "$objects/$name.o"
}

build() {
  compile jni jni.c -I"$jdk/include" -I"$jdk/include/$system" || return
  compile baseline kernels.c -DLANES=2 -DNAME=fluid_baseline || return
  if [ "$machine" = x86_64 ]; then
    compile avx2 kernels.c -DLANES=4 -DNAME=fluid_avx2 -mavx2 -mfma || return
    compile avx512 kernels.c -DLANES=8 -DNAME=fluid_avx512 -mavx512f -mavx512dq -mfma -mprefer-vector-width=512 || return
  fi
  # shellcheck disable=SC2086
  "$cc" -shared ${CFLAGS:-} "$objects"/*.o -o "$library" && echo "$stamp" >"$objects/stamp"
}

build && exit 0
echo "The C kernels did not build: Fluid will use its Java kernels."
[ "$strict" != strict ]
