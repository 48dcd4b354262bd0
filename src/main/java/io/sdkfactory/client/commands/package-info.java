/** The client's commands. They start no Quarkus, and reach the service by HTTP alone. */
@NullMarked
package io.sdkfactory.client.commands;

import org.jspecify.annotations.NullMarked;
