/** Options: one definition gives a Spark ML Param, a flag, a job-file key and a line of help. */
@NullMarked
package dev.riskset.engine.option;

import org.jspecify.annotations.NullMarked;
