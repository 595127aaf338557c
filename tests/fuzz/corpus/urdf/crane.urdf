<?xml version="1.0" encoding="ISO-8859-1"?>
<!-- Every kind of joint and shape. -->
<robot name="crane">
<link name="cart"><visual/></link>
<link name="mast"><collision><origin xyz="0 0 1" rpy="0 0.5 0"/><geometry><cylinder radius="0.1" length="2"/></geometry></collision></link>
<link name="jib"><collision><origin quat_xyzw="0 0 1 1"/><geometry><box size="2 0.1 0"/></geometry></collision></link>
<link name="trolley"><collision><geometry><capsule radius="0.1" length="0.3"/></geometry></collision></link>
<link name="hook"><collision><geometry><sphere radius="1e-1"/></geometry></collision></link>
<link name="load"/><link name="lamp"/>
<joint name="floor" type="planar"><parent link="cart"/><child link="mast"/><axis xyz="0 0 1"/></joint>
<joint name="slew" type="revolute"><parent link="mast"/><child link="jib"/><limit lower="-2" upper="2"/></joint>
<joint name="reach" type="prismatic"><parent link="jib"/><child link="trolley"/><origin xyz="1 0 0"/></joint>
<joint name="spin" type="continuous"><parent link="trolley"/><child link="hook"/><mimic joint="slew" multiplier="-1" offset="0.5"/></joint>
<joint name="sway" type="floating"><parent link="hook"/><child link="load"/></joint>
<joint name="bolt" type="fixed"><parent link="mast"/><child link="lamp"/></joint>
</robot>
<robot name="crane"><disable_default_collisions link="jib"/><enable_collisions link1="jib" link2="hook"/>
<disable_collisions link1="mast" link2="trolley"/><disable_collisions link1="mast" link2="cab"/></robot>
