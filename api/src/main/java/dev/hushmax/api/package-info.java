/** The records of the coordinator's REST API and of the files that users keep. */
@NullMarked
@Value.Style(
    builtinContainerAttributes = false,
    jdkOnly = true,
    allowedClasspathAnnotations = NullMarked.class)
package dev.hushmax.api;

import org.immutables.value.Value;

import org.jspecify.annotations.NullMarked;
