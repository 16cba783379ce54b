package dev.riskset.parametric;

import dev.riskset.numeric.Kernel;
import dev.riskset.numeric.Tails;

/** The standard distribution of z = (log t − η) / σ in an accelerated failure time model. */
enum ErrorLaw {
    /** Gives Weibull times. */
    EXTREME_VALUE(Math.log(Math.log(2))) {
        @Override
        void evaluate(
                double[] z, double[] event, int n, double[] g, double[] slope, double[] curvature, Kernel kernel) {
            kernel.exp(z, curvature, n);
            for (int i = 0; i < n; i++) {
                g[i] = event[i] * z[i] - curvature[i];
                slope[i] = event[i] - curvature[i];
            }
        }
    },

    /** Gives lognormal times. */
    NORMAL(0) {
        @Override
        void evaluate(
                double[] z, double[] event, int n, double[] g, double[] slope, double[] curvature, Kernel kernel) {
            for (int i = 0; i < n; i++) {
                g[i] = Tails.logNormalDensity(z[i]);
                slope[i] = -z[i];
                curvature[i] = 1;
                if (event[i] == 0) {
                    double logSurvival = Tails.logNormalAbove(z[i]);
                    double hazard = Math.exp(g[i] - logSurvival);
                    g[i] = logSurvival;
                    slope[i] = -hazard;
                    curvature[i] = hazard * (hazard - z[i]);
                }
            }
        }
    },

    /** Gives log-logistic times. */
    LOGISTIC(0) {
        @Override
        void evaluate(
                double[] z, double[] event, int n, double[] g, double[] slope, double[] curvature, Kernel kernel) {
            // Everything follows from exp(−|z|), which cannot overflow.
            for (int i = 0; i < n; i++) {
                slope[i] = -Math.abs(z[i]);
            }
            kernel.exp(slope, slope, n);
            kernel.log1p(slope, g, n);
            for (int i = 0; i < n; i++) {
                double small = slope[i];
                double large = 1 / (1 + small);
                double factors = 1 + event[i];
                g[i] = event[i] * z[i] - factors * (Math.max(z[i], 0) + g[i]);
                slope[i] = event[i] - factors * large * (z[i] > 0 ? 1 : small);
                curvature[i] = factors * small * large * large;
            }
        }
    };

    private final double median;

    ErrorLaw(double median) {
        this.median = median;
    }

    double median() {
        return median;
    }

    /** Sets g to the log density where {@code event} is 1 and the log survival where it is 0; then g′ and −g″. */
    abstract void evaluate(
            double[] z, double[] event, int n, double[] g, double[] slope, double[] curvature, Kernel kernel);
}
