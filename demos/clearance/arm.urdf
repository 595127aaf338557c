<?xml version="1.0"?>
<!-- A seven-joint arm with a probe. With every joint at 0 it stands upright, 1.46 m tall. The joints
     turn about z and y by turns, so joint2, joint4 and joint6 bend it in one plane. -->
<robot name="arm">
  <link name="base">
    <collision>
      <origin xyz="0 0 0.06"/>
      <geometry><cylinder radius="0.1" length="0.12"/></geometry>
    </collision>
  </link>
  <link name="shoulder">
    <collision>
      <origin xyz="0 0 0.07"/>
      <geometry><cylinder radius="0.07" length="0.14"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.18" rpy="1.5707963267948966 0 0"/>
      <geometry><cylinder radius="0.075" length="0.18"/></geometry>
    </collision>
  </link>
  <link name="upper_arm">
    <collision>
      <origin xyz="0 0 0.14"/>
      <geometry><cylinder radius="0.058" length="0.16"/></geometry>
    </collision>
  </link>
  <link name="elbow">
    <collision>
      <origin xyz="0 0 0.07"/>
      <geometry><cylinder radius="0.052" length="0.14"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.18" rpy="1.5707963267948966 0 0"/>
      <geometry><cylinder radius="0.06" length="0.14"/></geometry>
    </collision>
  </link>
  <link name="forearm">
    <collision>
      <origin xyz="0 0 0.125"/>
      <geometry><cylinder radius="0.045" length="0.15"/></geometry>
    </collision>
  </link>
  <link name="wrist">
    <collision>
      <origin xyz="0 0 0.08"/>
      <geometry><cylinder radius="0.038" length="0.16"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.2"/>
      <geometry><sphere radius="0.048"/></geometry>
    </collision>
  </link>
  <link name="hand">
    <collision>
      <origin xyz="0 0 0.075"/>
      <geometry><cylinder radius="0.033" length="0.07"/></geometry>
    </collision>
  </link>
  <link name="probe">
    <collision>
      <origin xyz="0 0 0.025"/>
      <geometry><box size="0.07 0.04 0.05"/></geometry>
    </collision>
    <collision>
      <origin xyz="0 0 0.144"/>
      <geometry><capsule radius="0.012" length="0.188"/></geometry>
    </collision>
  </link>
  <link name="tip"/>

  <joint name="joint1" type="revolute">
    <parent link="base"/>
    <child link="shoulder"/>
    <origin xyz="0 0 0.12"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.97" upper="2.97" effort="100" velocity="2"/>
  </joint>
  <joint name="joint2" type="revolute">
    <parent link="shoulder"/>
    <child link="upper_arm"/>
    <origin xyz="0 0 0.18"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.0" upper="2.0" effort="100" velocity="2"/>
  </joint>
  <joint name="joint3" type="revolute">
    <parent link="upper_arm"/>
    <child link="elbow"/>
    <origin xyz="0 0 0.22"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.97" upper="2.97" effort="100" velocity="2"/>
  </joint>
  <joint name="joint4" type="revolute">
    <parent link="elbow"/>
    <child link="forearm"/>
    <origin xyz="0 0 0.18"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.2" upper="2.2" effort="100" velocity="2"/>
  </joint>
  <joint name="joint5" type="revolute">
    <parent link="forearm"/>
    <child link="wrist"/>
    <origin xyz="0 0 0.2"/>
    <axis xyz="0 0 1"/>
    <limit lower="-2.97" upper="2.97" effort="100" velocity="2"/>
  </joint>
  <joint name="joint6" type="revolute">
    <parent link="wrist"/>
    <child link="hand"/>
    <origin xyz="0 0 0.2"/>
    <axis xyz="0 1 0"/>
    <limit lower="-2.0" upper="2.0" effort="100" velocity="2"/>
  </joint>
  <joint name="joint7" type="continuous">
    <parent link="hand"/>
    <child link="probe"/>
    <origin xyz="0 0 0.11"/>
    <axis xyz="0 0 1"/>
  </joint>
  <joint name="tip_mount" type="fixed">
    <parent link="probe"/>
    <child link="tip"/>
    <origin xyz="0 0 0.25"/>
  </joint>
</robot>
