render_sources += files('svg.c', 'svg_channel.c', 'svg_element.c', 'svg_path_data.c')
