i18n.gettext('strandloom', preset: 'glib')
