<protocol name="answer">
  <interface name="answer" version="42"><request name="ask"/></interface>
</protocol>
