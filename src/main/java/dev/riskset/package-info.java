/** Survival analysis for Apache Spark. Each analysis is a Spark ML stage in one of the packages below. */
@NullMarked
package dev.riskset;

import org.jspecify.annotations.NullMarked;
