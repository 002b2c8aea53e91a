package org.fluidflow.bench.reference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Linear systems and eigenvectors of small matrices, by textbook methods that lean on the high precision. */
final class Algebra {
    private static final int MAX_STEPS = 500;

    private Algebra() {}

    record Eigenpair(Wide value, Wide[] vector) {}

    static Wide[][] zeros(int rows, int columns) {
        Wide[][] matrix = new Wide[rows][columns];
        for (Wide[] row : matrix) {
            Arrays.fill(row, Wide.ZERO);
        }
        return matrix;
    }

    static Wide dot(Wide[] first, Wide[] second) {
        Wide sum = Wide.ZERO;
        for (int k = 0; k < first.length; k++) {
            sum = sum.plus(first[k].times(second[k]));
        }
        return sum;
    }

    /** Adds a multiple of one row to another, from a column on. */
    static void addTo(Wide[] target, Wide factor, Wide[] source, int from) {
        for (int j = from; j < source.length && !factor.isZero(); j++) {
            if (!source[j].isZero()) {
                target[j] = target[j].plus(factor.times(source[j]));
            }
        }
    }

    /** Gaussian elimination on the rows [A B], which are overwritten. It gives the rows of A⁻¹B. */
    static Wide[][] solve(Wide[][] rows) {
        int n = rows.length;
        for (int k = 0; k < n; k++) {
            int best = k;
            for (int i = k + 1; i < n; i++) {
                best = rows[i][k].magnitude() > rows[best][k].magnitude() ? i : best;
            }
            Wide[] pivot = zeros(1, rows[k].length)[0];
            addTo(pivot, rows[best][k].inverse(), rows[best], k + 1);
            rows[best] = rows[k];
            rows[k] = pivot;
            for (int i = k + 1; i < n; i++) {
                addTo(rows[i], rows[i][k].negated(), pivot, k + 1);
            }
        }
        for (int k = n - 1; k >= 0; k--) {
            for (int i = 0; i < k; i++) {
                addTo(rows[i], rows[i][k].negated(), rows[k], n);
            }
        }
        return Arrays.stream(rows)
                .map(row -> Arrays.copyOfRange(row, n, row.length))
                .toArray(Wide[][]::new);
    }

    /**
     * For a real matrix with distinct eigenvalues. The Faddeev–LeVerrier recurrence gives the characteristic polynomial
     * and the adjugate of zI − H, which at an eigenvalue maps almost any vector to an eigenvector.
     */
    static List<Eigenpair> eigenpairs(Wide[][] matrix) {
        int n = matrix.length;
        Wide[] polynomial = new Wide[n + 1];
        polynomial[0] = Wide.ONE;
        Wide[] probe = new Wide[n];
        Arrays.setAll(probe, i -> Wide.of(Math.sqrt(i + Math.PI)));
        Wide[][] images = new Wide[n][n];
        Wide[][] term = zeros(n, n);
        for (int k = 0; k < n; k++) {
            for (int i = 0; i < n; i++) {
                term[i][i] = term[i][i].plus(polynomial[k]);
                images[i][k] = dot(term[i], probe);
            }
            Wide[][] next = zeros(n, n);
            Wide trace = Wide.ZERO;
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < n; j++) {
                    addTo(next[i], matrix[i][j], term[j], 0);
                }
                trace = trace.plus(next[i][i]);
            }
            polynomial[k + 1] = trace.times(Wide.of(-k - 1).inverse());
            term = next;
        }
        List<Eigenpair> pairs = new ArrayList<>();
        for (Wide root : roots(polynomial)) {
            Wide[] vector = new Wide[n];
            Arrays.setAll(vector, i -> horner(images[i], root)[n - 1]);
            long size = Arrays.stream(vector).mapToLong(Wide::magnitude).max().orElseThrow();
            Arrays.setAll(vector, i -> vector[i].shifted(-size));
            pairs.add(new Eigenpair(root, vector));
        }
        return pairs;
    }

    /** The quotient of a polynomial, highest power first, by x − z; its value at z follows as the last entry. */
    private static Wide[] horner(Wide[] polynomial, Wide z) {
        Wide[] result = polynomial.clone();
        for (int k = 1; k < result.length; k++) {
            result[k] = result[k].plus(result[k - 1].times(z));
        }
        return result;
    }

    private static Wide[] quotient(Wide[] division) {
        return Arrays.copyOf(division, division.length - 1);
    }

    private static List<Wide> roots(Wide[] polynomial) {
        List<Wide> roots = new ArrayList<>();
        Wide[] rest = polynomial;
        while (rest.length > 1) {
            Wide root = rest.length == 2 ? rest[1].negated() : laguerre(rest);
            boolean real = Wide.magnitude(root.im()) < root.magnitude() - Wide.DIGITS / 3;
            for (Wide found : real ? List.of(root.real()) : List.of(root, root.conjugate())) {
                roots.add(found);
                rest = quotient(horner(rest, found));
            }
            rest = Arrays.stream(rest).map(Wide::real).toArray(Wide[]::new);
        }
        return roots;
    }

    /** Laguerre's method from 0, which tends to find the smallest root, as deflation needs. */
    private static Wide laguerre(Wide[] polynomial) {
        int n = polynomial.length - 1;
        Wide z = Wide.ZERO;
        for (int count = 1; count < MAX_STEPS; count++) {
            Wide[] value = horner(polynomial, z);
            Wide[] first = horner(quotient(value), z);
            if (first[n - 1].isZero()) {
                z = z.plus(Wide.powerOfTen(-60));
                continue;
            }
            Wide[] halfSecond = horner(quotient(first), z);
            Wide reciprocal = first[n - 1].inverse();
            Wide newton = value[n].times(reciprocal);
            Wide step = newton.times(correction(newton.times(halfSecond[n - 2]).times(reciprocal), n));
            // A shortened and turned step now and then breaks a cycle.
            z = z.minus(count % 20 == 0 ? step.times(Wide.of(0.6, 0.3)) : step);
            if (count % 20 != 0 && step.magnitude() < z.magnitude() - 2 * Wide.DIGITS / 5) {
                return z;
            }
        }
        throw new ArithmeticException("a reference found no root of a characteristic polynomial");
    }

    /** Laguerre's step over Newton's, for t = pp″/2p′². Its square root needs no precision until t is small. */
    private static Wide correction(Wide t, int n) {
        if (t.magnitude() < -6) {
            return Wide.ONE.plus(t);
        }
        double re = (n - 1) * (n - 1 - 2 * n * t.toDouble());
        double im = -2.0 * n * (n - 1) * Wide.toDouble(t.im());
        double larger = Math.sqrt((Math.hypot(re, im) + Math.abs(re)) / 2);
        double smaller = larger == 0 ? 0 : Math.abs(im) / (2 * larger);
        double x = 1 + (re >= 0 ? larger : smaller);
        double y = Math.copySign(re >= 0 ? smaller : larger, im);
        return Wide.of(n * x / (x * x + y * y), -n * y / (x * x + y * y));
    }
}
