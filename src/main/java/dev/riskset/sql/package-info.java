/** Functions for Spark SQL. */
@NullMarked
package dev.riskset.sql;

import org.jspecify.annotations.NullMarked;
