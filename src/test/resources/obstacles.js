window.findObstacles = async () => {
  const { violations } = await axe.run();
  const offScreen = [...document.querySelectorAll("main, .listing :is(a, .badge), .heading > *")]
    .filter((element) => element.getBoundingClientRect().right > innerWidth)
    .filter(() => innerWidth < 640);
  return [
    ...violations.flatMap(({ id, nodes }) =>
      nodes.slice(0, 3).map((node) => `${id}: ${node.html.slice(0, 120)} ${node.failureSummary}`),
    ),
    ...offScreen.map((element) => `off the screen: ${element.outerHTML.slice(0, 120)}`),
    ...(document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : []),
  ];
};
