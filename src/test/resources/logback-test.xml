<configuration>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>%-5level %msg%n</pattern></encoder>
  </appender>
  <logger name="io.igaroute.server.config" level="WARN"/>
  <root level="ERROR"><appender-ref ref="console"/></root>
</configuration>
