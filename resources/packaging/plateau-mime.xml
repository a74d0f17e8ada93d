<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-plateau-study">
    <comment>Plateau study</comment>
    <icon name="plateau"/>
    <glob pattern="*.plateau"/>
  </mime-type>
</mime-info>
