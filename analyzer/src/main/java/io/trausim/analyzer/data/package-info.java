/** What a data call carries, and how its bits fared. */
@NullMarked
package io.trausim.analyzer.data;

import org.jspecify.annotations.NullMarked;
