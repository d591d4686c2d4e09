/** The typed settings of a run. */
@NullMarked
package io.trausim.engine.setting;

import org.jspecify.annotations.NullMarked;
