/** Runs: simulators, speech, faults and the judge, wired together. */
@NullMarked
package io.trausim.engine.run;

import org.jspecify.annotations.NullMarked;
