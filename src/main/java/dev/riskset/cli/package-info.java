/** The command line: flags and job files become jobs, whose progress and results are printed. */
@NullMarked
package dev.riskset.cli;

import org.jspecify.annotations.NullMarked;
