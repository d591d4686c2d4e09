/** What is public only for trausim's other modules. */
@NullMarked
package io.trausim.internal;

import org.jspecify.annotations.NullMarked;
