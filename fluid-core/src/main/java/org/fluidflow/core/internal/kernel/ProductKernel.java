package org.fluidflow.core.internal.kernel;

/** The one thing that a dense back end must do. Factorisations and exponentials are built on it. */
public interface ProductKernel {
    /** Adds factor·a·b to c, on this thread. The shapes agree, none is empty, and c overlaps neither a nor b. */
    void addProduct(double factor, Block a, Block b, Block c);
}
