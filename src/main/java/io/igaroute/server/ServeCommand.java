package io.igaroute.server;

import io.dropwizard.core.cli.Cli;
import io.dropwizard.core.cli.ServerCommand;
import io.dropwizard.core.setup.Environment;
import net.sourceforge.argparse4j.inf.Namespace;
import org.slf4j.LoggerFactory;

/** Dropwizard's {@code server} command, with plain messages when it cannot start. */
final class ServeCommand extends ServerCommand<IgaConfiguration> {
    ServeCommand(IgaApplication application) {
        super(application, "server", "Imports the map if need be, and serves routes");
    }

    @Override
    protected void run(Environment environment, Namespace arguments, IgaConfiguration configuration) throws Exception {
        // Its only message is the stack trace of the failure that onError reports.
        ((ch.qos.logback.classic.Logger) LoggerFactory.getLogger(ServerCommand.class))
                .setLevel(ch.qos.logback.classic.Level.OFF);
        super.run(environment, arguments, configuration);
    }

    @Override
    public void onError(Cli cli, Namespace arguments, Throwable failure) {
        Failures.print(cli, failure);
    }
}
