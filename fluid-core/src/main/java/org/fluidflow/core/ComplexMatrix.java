package org.fluidflow.core;

/** An immutable complex matrix, as its real and imaginary parts. */
public record ComplexMatrix(Matrix re, Matrix im) {
    public ComplexMatrix {
        if (re.rows() != im.rows() || re.cols() != im.cols()) {
            throw new InvalidInputException("the real and imaginary parts differ in shape");
        }
    }

    public int rows() {
        return re.rows();
    }

    public int cols() {
        return re.cols();
    }

    public Complex get(int row, int col) {
        return new Complex(re.get(row, col), im.get(row, col));
    }
}
