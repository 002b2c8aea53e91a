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
  "$cc" -std=gnu11 -O3 -fPIC -fvisibility=hidden -fno-math-errno -ffp-contract=fast -fopenmp-simd \
    -Wall -Wextra -Werror ${CFLAGS:-} "$@" -c "$here/$source" -o "$objects/$name.o"
}

instruction_set() {
  set_name=$1 width=$2
  shift 2
  for part in kernels single; do
    compile "$part-$set_name" "$part.c" -DWIDTH="$width" -DNAME="fluid_$set_name" -DSINGLE="fluid_single_$set_name" "$@" || return
  done
}

build() {
  compile jni jni.c -I"$jdk/include" -I"$jdk/include/$system" || return
  instruction_set baseline 2 || return
  if [ "$machine" = x86_64 ]; then
    instruction_set avx2 4 -mavx2 -mfma || return
    instruction_set avx512 8 -mavx512f -mavx512dq -mfma -mprefer-vector-width=512 || return
  fi
  # shellcheck disable=SC2086
  "$cc" -shared ${CFLAGS:-} "$objects"/*.o -o "$library" && echo "$stamp" >"$objects/stamp"
}

build && exit 0
echo "The C kernels did not build: Fluid will use its Java kernels."
[ "$strict" != strict ]
