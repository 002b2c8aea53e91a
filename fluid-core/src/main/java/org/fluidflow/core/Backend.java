package org.fluidflow.core;

/** Which code does the linear algebra. */
public enum Backend {
    /** The fastest available for each size: C lanes for small blocks, BLAS for large ones. */
    AUTO,
    /** JBLAS throughout. It is not thread safe, so its calls take turns. */
    JBLAS,
    /** OpenBLAS throughout. */
    OPENBLAS,
    /** Plain Java throughout: no native code is loaded. */
    JAVA
}
