py.install_sources('__init__.py', subdir: 'nigstats/_kernel')

subdir('paper')
