declare const echarts: {
  init(box: Element, theme: null, settings: object): { setOption(option: object): void };
  getInstanceByDom(box: Element): { getWidth(): number; dispose(): void } | undefined;
};
