package org.fluidflow.core.internal;

import java.util.Arrays;
import org.fluidflow.core.Complex;

/** An arithmetic of numbers that can be looked at: one matrix, or one in each of several lanes. */
public interface Numeric<M extends Numeric<M>> extends Arithmetic<M> {
    int lanes();

    /** For each lane, the largest row sum of moduli. */
    double[] norms();

    /** One lane's entry. */
    Complex entry(int lane, int row, int col);

    /** Each lane times its own factor. */
    M timesEach(Complex[] factors);

    /** Each lane plus its own multiple of the identity. */
    M plusDiagonal(Complex[] amounts);

    /** The largest of the lanes' norms; NaN if any is. */
    default double norm() {
        double largest = 0;
        for (double norm : norms()) {
            largest = Math.max(largest, norm);
        }
        return largest;
    }

    default M plusDiagonal(double amount) {
        Complex[] amounts = new Complex[lanes()];
        Arrays.fill(amounts, Complex.real(amount));
        return plusDiagonal(amounts);
    }

    @Override
    default M identityMinus() {
        return times(-1).plusDiagonal(1);
    }
}
