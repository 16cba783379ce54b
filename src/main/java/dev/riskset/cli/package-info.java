/** The command line: flags and job files become the Params of stages. */
@NullMarked
package dev.riskset.cli;

import org.jspecify.annotations.NullMarked;
