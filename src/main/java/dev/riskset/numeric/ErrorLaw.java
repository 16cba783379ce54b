package dev.riskset.numeric;

import dev.riskset.Internal;

/** The standard distribution of z = (log t − η) / σ in an accelerated failure time model, or of the latent error behind a link. */
@Internal
public enum ErrorLaw {
    /** Gives Weibull times. */
    EXTREME_VALUE {
        @Override
        public void evaluate(
                double[] z, double[] event, int n, double[] g, double[] slope, double[] curvature, Kernel kernel) {
            kernel.exp(z, curvature, n);
            for (int i = 0; i < n; i++) {
                g[i] = event[i] * z[i] - curvature[i];
                slope[i] = event[i] - curvature[i];
            }
        }

        @Override
        public Jet cumulativeHazard(Jet z) {
            return z.exp();
        }

        @Override
        public Jet logHazard(Jet z) {
            return z;
        }
    },

    /** Gives lognormal times. */
    NORMAL {
        @Override
        public void evaluate(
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

        @Override
        public Jet cumulativeHazard(Jet z) {
            double hazard = Math.exp(Tails.logNormalHazard(z.value()));
            return z.map(-Tails.logNormalAbove(z.value()), hazard, hazard * (hazard - z.value()));
        }

        @Override
        public Jet logHazard(Jet z) {
            double logHazard = Tails.logNormalHazard(z.value());
            double hazard = Math.exp(logHazard);
            return z.map(logHazard, hazard - z.value(), hazard * (hazard - z.value()) - 1);
        }
    },

    /** Gives log-logistic times. */
    LOGISTIC {
        @Override
        public void evaluate(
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
                // Written without a branch: the logistic function of z.
                slope[i] = event[i] - factors * (0.5 + Math.copySign(large - 0.5, z[i]));
                curvature[i] = factors * small * large * large;
            }
        }

        @Override
        public Jet cumulativeHazard(Jet z) {
            double small = Math.exp(-Math.abs(z.value()));
            double large = 1 / (1 + small);
            return z.map(
                    Math.max(z.value(), 0) + Math.log1p(small),
                    z.value() > 0 ? large : small * large,
                    small * large * large);
        }

        @Override
        public Jet logHazard(Jet z) {
            return cumulativeHazard(z.negate()).negate();
        }
    };

    /** For many rows at once: sets g to the log density where {@code event} is 1 and the log survival where it is 0; then g′ and −g″. */
    public abstract void evaluate(
            double[] z, double[] event, int n, double[] g, double[] slope, double[] curvature, Kernel kernel);

    public abstract Jet cumulativeHazard(Jet z);

    public abstract Jet logHazard(Jet z);

    /** The z at which the cumulative hazard has this value. */
    public double atCumulativeHazard(double h) {
        return switch (this) {
            case EXTREME_VALUE -> Math.log(h);
            case NORMAL -> h < 1 ? Tails.normalQuantile(-Math.expm1(-h)) : -Tails.normalQuantile(Math.exp(-h));
            case LOGISTIC -> Math.log(Math.expm1(h));
        };
    }
}
