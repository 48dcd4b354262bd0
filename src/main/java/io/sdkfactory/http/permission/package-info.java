/** What the present caller may see and do. The API and the console both go through it. */
@NullMarked
package io.sdkfactory.http.permission;

import org.jspecify.annotations.NullMarked;
