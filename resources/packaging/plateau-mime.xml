<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-plateau-study">
    <comment>Plateau study</comment>
    <icon name="plateau"/>
    <glob pattern="*.plateau"/>
  </mime-type>
  <!-- Musepack audio has this extension too; the parent type tells them apart. -->
  <mime-type type="application/vnd.ms-project">
    <comment>MS Project plan</comment>
    <sub-class-of type="application/x-ole-storage"/>
    <glob pattern="*.mpp"/>
    <glob pattern="*.mpt"/>
  </mime-type>
</mime-info>
