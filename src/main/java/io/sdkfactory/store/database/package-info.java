/**
 * One jar for H2 and PostgreSQL. Quarkus fixes a driver and a dialect when it is built, so ours
 * choose by URL.
 */
@NullMarked
package io.sdkfactory.store.database;

import org.jspecify.annotations.NullMarked;
