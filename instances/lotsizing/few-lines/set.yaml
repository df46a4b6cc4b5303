description: Synthetic instances with more families than lines, which no plan covers without changeovers.
origin: synthetic
source: The lot sizing generator of foodsched, with the parameters of Alipour, Jolai, Monabbati and Zaerpour.
cases:
  - name: "{families}x{products}x{lines}x{days}-{instance_seed}"
    grid:
      shape:
        - {families: 4, products: 8, lines: 2, days: 7, tags: {size: 4·8·2·7}}
        - {families: 6, products: 12, lines: 2, days: 7, tags: {size: 6·12·2·7}}
        - {families: 8, products: 16, lines: 3, days: 10, tags: {size: 8·16·3·10}}
        - {families: 10, products: 20, lines: 5, days: 7, tags: {size: 10·20·5·7}}
      instance_seed: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10]
